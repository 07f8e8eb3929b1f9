import {
  type BelongsToManySetAssociationsMixin,
  type CreationOptional,
  DataTypes,
  type ForeignKey,
  type InferAttributes,
  type InferCreationAttributes,
  Model,
  type NonAttribute,
  type Sequelize,
} from 'sequelize'
import type { Settings } from '../api.js'

export class Author extends Model<InferAttributes<Author>, InferCreationAttributes<Author>> {
  declare id: CreationOptional<number>
  declare name: string
  declare passwordHash: string
}

export class Tag extends Model<InferAttributes<Tag>, InferCreationAttributes<Tag>> {
  declare id: CreationOptional<number>
  declare name: string
}

export class Post extends Model<InferAttributes<Post>, InferCreationAttributes<Post>> {
  declare id: CreationOptional<number>
  declare title: string
  declare summary: string | null
  declare settings: Settings
  declare createdAt: CreationOptional<Date>
  declare updatedAt: CreationOptional<Date>
  declare authorId: ForeignKey<Author['id']>

  declare author?: NonAttribute<Author>
  declare tags?: NonAttribute<Tag[]>
  declare setTags: BelongsToManySetAssociationsMixin<Tag, number>
}

export function defineModels(sequelize: Sequelize): void {
  const id = () => ({ type: DataTypes.INTEGER, primaryKey: true, autoIncrement: true })
  const required = (type: DataTypes.DataType) => ({ type, allowNull: false })
  const table = (name: string, timestamps = false) => ({ sequelize, modelName: name, tableName: name, timestamps })
  Author.init({ id: id(), name: required(DataTypes.TEXT), passwordHash: required(DataTypes.TEXT) }, table('author'))
  Tag.init({ id: id(), name: required(DataTypes.TEXT) }, table('tag'))
  Post.init(
    {
      id: id(),
      title: required(DataTypes.TEXT),
      summary: DataTypes.TEXT,
      settings: required(DataTypes.JSONB),
      createdAt: required(DataTypes.DATE),
      updatedAt: required(DataTypes.DATE),
    },
    table('post', true),
  )
  Post.belongsTo(Author, { as: 'author', foreignKey: { name: 'authorId', allowNull: false } })
  Post.belongsToMany(Tag, { as: 'tags', through: 'post_tags', timestamps: false })
}
